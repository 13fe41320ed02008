space: {{ space }}
