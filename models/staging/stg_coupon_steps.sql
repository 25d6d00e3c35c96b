{{ staged_input('coupon_steps') }}
