{{ staged_input('call_schedule') }}
