space: {{ never_set }}
