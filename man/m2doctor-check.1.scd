m2doctor-check(1)
