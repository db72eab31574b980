"""Any IPUMS extract."""
