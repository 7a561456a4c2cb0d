m2doctor-diagnose(1)
