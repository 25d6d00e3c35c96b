{{ staged_input('fixing_dates') }}
