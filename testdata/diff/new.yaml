apiVersion: v1
kind: Service
metadata: {name: shop}
spec:
  ports: [80, 443]
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: shop
  labels: {app: shop, tier: web}
spec:
  replicas: 3
  template:
    containers:
      - name: web
        image: shop:2.5.0
        script: |
          set -e
          migrate --database orders --timeout 120
          serve --port 80
        env: [{name: MODE, value: fast}]
