"""People, earnings and schooling by year, age, group and occupation."""
