{{ staged_input('market_access') }}
