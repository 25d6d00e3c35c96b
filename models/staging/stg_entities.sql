{{ staged_input('entities') }}
