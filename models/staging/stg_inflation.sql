{{ staged_input('inflation') }}
