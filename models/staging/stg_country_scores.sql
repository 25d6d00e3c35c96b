{{ staged_input('country_scores') }}
