models:
  - name: published_levels
    description: >
      Every level as each release published it. As of release N, take the rows with release_number <= N and
      superseded_in either empty or above N. Empty without releases. Key: index_id, level_date,
      release_number.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: level_date
        data_type: date
        description: '{{ doc("level_date") }}'
      - name: release_number
        data_type: integer
        description: The release that issued this figure.
      - name: superseded_in
        data_type: integer
        description: The release that reissued or withdrew it. Empty while it stands.
      - name: is_first
        data_type: boolean
        description: Whether this is the figure as first published.
      - name: is_current
        data_type: boolean
        description: Whether this is the figure as it stands in the latest release.
      - name: level
        data_type: double
        description: The level, unrounded.
      - name: daily_return_pct
        data_type: double
        description: The change in level since the index's last day, in percent.
      - name: mtd_return_pct
        data_type: double
        description: The change in level since the end of last month, in percent.
