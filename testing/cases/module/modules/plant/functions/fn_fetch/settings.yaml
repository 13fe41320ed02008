: not [ configuration
