{{ staged_input('component_levels') }}
