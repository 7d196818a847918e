apiVersion: v1
kind: Service
metadata: {name: shop}
spec:
  ports: [80]
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: shop
  labels: {app: shop, tier: web}
spec:
  replicas: 2
  paused: false
  template:
    containers:
      - name: sidecar
        image: envoy:1.30
      - name: web
        image: shop:2.4.1
        script: |
          set -e
          migrate --database orders --timeout 30
          serve --port 80
        env: []
