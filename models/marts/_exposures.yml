exposures:
  - name: dashboard
    label: The dashboard
    type: dashboard
    description: The pages of `groundrules dashboard`.
    owner: {name: Groundrules}
    depends_on:
      - ref('indices')
      - ref('index_levels')
      - ref('warehouse_info')

  - name: build_summary
    label: The summary of a build
    type: application
    description: The headline indices and counts that end `groundrules build`.
    owner: {name: Groundrules}
    depends_on:
      - ref('data_issues')
      - ref('index_levels')
      - ref('index_performance')
      - ref('indices')
      - ref('warehouse_info')
