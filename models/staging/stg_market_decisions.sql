{{ staged_input('market_decisions') }}
