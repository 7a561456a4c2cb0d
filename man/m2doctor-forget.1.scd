m2doctor-forget(1)
