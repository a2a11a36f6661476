"""The HTML dossier: plots, templates and pages. It computes no physics."""
