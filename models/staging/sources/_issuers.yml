version: 2

sources:
  - name: input
    schema: groundrules_input
    tables:
      - name: entities
        description: Issuers, their owners and the members of the equity indices.
        config:
          meta: {key: [entity_id]}
        columns:
          - name: entity_id
            data_type: varchar
            description: Any identifier, such as an LEI.
            config: {meta: {required: true, aliases: [lei, issuer_id, entity]}}
          - name: name
            data_type: varchar
            description: A label for reports.
            config: {meta: {aliases: [entity_name, legal_name]}}
          - name: country
            data_type: varchar
            description: Domicile, ISO 3166 alpha-2.
            config: {meta: {required: true, form: country, aliases: [domicile, country_code]}}
          - name: icb_industry
            data_type: varchar
            description: >
              The name or code of an ICB industry, for a company that is no equity member. It groups bonds in reports,
              and changes no index.
            config: {meta: {form: industry, aliases: [icb, icb_code], if_unreadable: empty}}

      - name: issuer_sectors
        description: The sector that a fund's file gives an issuer. Reports use it where nothing gives an industry.
        config:
          meta: {key: [issuer_id]}
        columns:
          - name: issuer_id
            data_type: varchar
            description: As in `bonds`.
            config: {meta: {required: true}}
          - name: sector
            data_type: varchar
            description: The name or code of an ICB industry. Any other text is a group of its own.
            config: {meta: {required: true, form: industry}}

      - name: ownership
        description: Dated links from owner to owned. The periods of one pair may not overlap.
        config:
          meta: {key: [parent_id, child_id, valid_from]}
        columns:
          - name: parent_id
            data_type: varchar
            description: The owner, in `entities`.
            config: {meta: {required: true, references: entities, aliases: [parent, parent_lei]}}
          - name: child_id
            data_type: varchar
            description: The owned, in `entities`.
            config: {meta: {required: true, references: entities, aliases: [child, child_lei]}}
          - name: relationship
            data_type: varchar
            description: The kind of link.
            config:
              meta:
                required: true
                aliases: [relationship_type]
                form: lower
                codes: [subsidiary, majority_owned, indirect_subsidiary, indirect_majority_owned, stake, indirect_stake]
          - name: voting_pct
            data_type: double
            description: Percent of the votes.
            config: {meta: {form: percent, at_least: 0, at_most: 100, aliases: [voting, voting_percent]}}
          - name: valid_from
            data_type: date
            description: "Included. Empty: always."
            config: {meta: {aliases: [start_date, from]}}
          - name: valid_to
            data_type: date
            description: "Not included. Empty: open."
            config: {meta: {aliases: [end_date, to]}}

      - name: equity_members
        description: Membership of the Russell 1000 and 2000, a row for each share class and period.
        config:
          meta: {key: [entity_id, ticker, valid_from]}
        columns:
          - name: entity_id
            data_type: varchar
            description: The company, in `entities`.
            config: {meta: {required: true, references: entities, aliases: [lei, issuer_id, entity]}}
          - name: ticker
            data_type: varchar
            description: The share class.
            config: {meta: {aliases: [symbol]}}
          - name: valid_from
            data_type: date
            description: Included.
            config: {meta: {required: true, aliases: [start_date, from]}}
          - name: valid_to
            data_type: date
            description: "Not included. Empty: open."
            config: {meta: {aliases: [end_date, to]}}
          - name: size_index
            data_type: varchar
            description: The equity index.
            config: {meta: {required: true, form: upper, codes: [R1000, R2000], aliases: [index]}}
          - name: icb_industry
            data_type: varchar
            description: The name or code of an ICB industry.
            config: {meta: {required: true, form: industry, aliases: [industry, icb, icb_code]}}
          - name: value_market_cap
            data_type: double
            description: Market cap in the value index.
            config: {meta: {at_least: 0}}
          - name: growth_market_cap
            data_type: double
            description: Market cap in the growth index.
            config: {meta: {at_least: 0}}
          - name: is_ipo
            data_type: boolean
            description: Whether it joined as an IPO.
            config: {meta: {aliases: [ipo]}}
