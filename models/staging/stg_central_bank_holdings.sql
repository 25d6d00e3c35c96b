{{ staged_input('central_bank_holdings') }}
