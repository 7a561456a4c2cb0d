m2doctor-repair(1)
