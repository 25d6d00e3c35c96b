{{ staged_input('bonds') }}
