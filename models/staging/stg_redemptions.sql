{{ staged_input('redemptions') }}
