{{ staged_input('restatement_decisions') }}
