"""The post-incident report, with a module for each section."""
