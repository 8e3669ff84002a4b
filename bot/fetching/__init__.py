"""What the running bot asks of outside services in the background: cities and forecasts."""
