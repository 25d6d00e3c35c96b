{{ staged_input('sovereign_ratings') }}
