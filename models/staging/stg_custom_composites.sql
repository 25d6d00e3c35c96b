{{ staged_input('custom_composites') }}
