-- depends_on: {{ ref('stg_input_issues') }}
select
    "table",
    file,
    size_bytes,
    sha256
from groundrules_input.files
