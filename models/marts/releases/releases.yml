models:
  - name: releases
    description: >
      The published releases. Empty without any. Key: release_number.
    columns:
      - name: release_number
        data_type: integer
        description: Releases count from 1.
      - name: published_at
        data_type: timestamp
        description: When it was published, in UTC.
      - name: last_level_date
        data_type: date
        description: The latest day that has a level, as of this release.
      - name: product_version
        data_type: varchar
        description: The version of Groundrules that wrote it.
      - name: notice
        data_type: varchar
        description: The text of its client notice, if it has one.
