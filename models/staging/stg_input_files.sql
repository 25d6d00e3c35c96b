-- depends_on: {{ ref('stg_input_issues') }}
select
    "table",  -- noqa: RF06
    file,
    size_bytes,
    sha256
from groundrules_input.files
