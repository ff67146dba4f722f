from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=30, suppress_health_check=list(HealthCheck)
)
# For a longer search with new examples: pytest --hypothesis-profile=thorough
settings.register_profile("thorough", settings.get_profile("seeded"), derandomize=False, max_examples=400)
if settings._current_profile != "thorough":
    settings.load_profile("seeded")
