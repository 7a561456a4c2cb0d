m2doctor-resolve(1)
