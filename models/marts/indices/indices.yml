models:
  - name: indices
    description: >
      Every index that is defined, calculated or not. Key: index_id.
    columns:
      - name: index_id
        data_type: varchar
        description: The id that every other table uses.
      - name: name
        data_type: varchar
        description: A label for reports.
      - name: ticker
        data_type: varchar
        description: The publisher's ticker, where the rulebook gives one.
      - name: family
        data_type: varchar
        description: corporate, government, mixed (both) or composite.
      - name: parent_id
        data_type: varchar
        description: The index that this one narrows or reweights.
      - name: currency
        data_type: varchar
        description: The base currency, or LOCAL for returns without any currency effect.
      - name: is_hedged
        data_type: boolean
        description: Whether other currencies are hedged into the base currency.
      - name: is_ours
        data_type: boolean
        description: True for an index that Groundrules or its user defined, and false for one from a rulebook.
      - name: status
        data_type: varchar
        description: "`calculated`, or what input it lacks."
