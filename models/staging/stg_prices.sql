{{ staged_input('prices') }}
