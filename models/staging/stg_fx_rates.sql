{{ staged_input('fx_rates') }}
