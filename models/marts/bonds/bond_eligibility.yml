models:
  - name: bond_eligibility
    description: >
      Why each bond is in or out at each rebalance, from the month it is announced to the month it matures. A
      government bond is judged for the WGBI itself, or for UST if it is a US Treasury. Key: universe,
      rebalance_date, bond_id.
    columns:
      - name: universe
        data_type: varchar
        description: corporate or government.
      - name: rebalance_date
        data_type: date
        description: '{{ doc("rebalance_date") }}'
      - name: bond_id
        data_type: varchar
        description: '{{ doc("bond_id") }}'
      - name: is_eligible
        data_type: boolean
        description: True when no rule fails, or when an override includes the bond.
      - name: failed_rules
        data_type: varchar
        description: Every rule that fails, comma-separated; an empty string when none does. An included bond still lists the rules that were waived.
      - name: index_quality
        data_type: varchar
        description: The rating at the fixing on the S&P scale, such as BBB-.
      - name: equity_parent_id
        data_type: varchar
        description: The nearest equity member that controls the issuer.
      - name: size_index
        data_type: varchar
        description: R1000 or R2000, from that member.
      - name: icb_industry
        data_type: varchar
        description: The ICB industry, from that member.
      - name: value_share
        data_type: double
        description: The fraction of par that goes to the value index. The rest goes to growth.
      - name: module
        data_type: varchar
        description: "Where the bond is held: core, or roll_down or bill for the 0-1 year government indices. Empty if nowhere."
      - name: fixing_date
        data_type: date
        description: The day on which ratings and amounts were fixed.
      - name: par
        data_type: double
        description: The amount outstanding that was tested, net of central bank holdings in free-float markets.
      - name: life_date
        data_type: date
        description: "The date that life runs to: maturity, float start, original maturity, or a sinking fund's average."
      - name: override_action
        data_type: varchar
        description: include or exclude, if an override applies.
      - name: override_reason
        data_type: varchar
        description: The reason that the override gives.
      - name: restatement_id
        data_type: varchar
        description: >
          Set where the indices hold this bond otherwise than this row says, because the published profile stands.
          The restatement, as in `restatements`.
