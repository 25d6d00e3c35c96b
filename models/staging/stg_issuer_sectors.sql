{{ staged_input('issuer_sectors') }}
