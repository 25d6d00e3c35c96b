version: 2

sources:
  - name: input
    schema: groundrules_input
    tables:
      - name: restatement_decisions
        description: What the operator decides about a difference from what was published, and why.
        config:
          meta: {key: [restatement_id]}
        columns:
          - name: restatement_id
            data_type: varchar
            description: A row of `restatements`, or the start of several ids up to a hyphen, such as R3-coupon.
            config: {meta: {required: true}}
          - name: decision
            data_type: varchar
            description: Whether to recalculate, or to let what was published stand.
            config: {meta: {required: true, form: lower, codes: [recalculate, stand]}}
          - name: reason
            data_type: varchar
            description: Why, for the record and the client notice.
            config: {meta: {required: true}}
          - name: decided_by
            data_type: varchar
            description: Who decided.
