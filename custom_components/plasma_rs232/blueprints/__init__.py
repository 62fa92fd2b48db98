"""The blueprints that come with the integration, and their installer."""
