{{ staged_input('custom_indices') }}
