{{ staged_input('market_criteria') }}
