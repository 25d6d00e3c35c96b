seeds:
  - name: restatement_causes
    description: >
      Table one of the Recalculation Policy, by cause, and our reading for causes that it lacks. A price or exchange
      rate is recalculated despite its guideline here if it is material or at month-end. Where several causes could
      explain a change in one part of a return, it goes to the first that owns the part, or else to the first.
    config:
      column_types: {claim_order: integer, own_parts: varchar}
  - name: headline_indices
    description: The standard indices by which the Recalculation Policy judges materiality.
