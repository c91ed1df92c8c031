# Put WARDROSTER_DB_PASSWORD and your settings in a file named .env. See docs/running.md.
name: wardroster

x-wardroster: &wardroster
  build: .
  init: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  volumes: ["data:/data"]
  logging: &logging
    driver: local
  environment:
    DATABASE_URL: postgres://wardroster@database:5432/wardroster
    PGPASSWORD: ${WARDROSTER_DB_PASSWORD:?set it in .env}
    CELERY_BROKER_URL: redis://broker:6379/0
    WARDROSTER_HOSTS: ${WARDROSTER_HOSTS:-localhost}
    WARDROSTER_HTTPS: ${WARDROSTER_HTTPS:-}
    WARDROSTER_TRUSTED_PROXIES: ${WARDROSTER_TRUSTED_PROXIES:-}
    WARDROSTER_PUBLIC_URL: ${WARDROSTER_PUBLIC_URL:-}
    WARDROSTER_LANGUAGE: ${WARDROSTER_LANGUAGE:-}
    WARDROSTER_MAIL_URL: ${WARDROSTER_MAIL_URL:-}
    WARDROSTER_MAIL_FROM: ${WARDROSTER_MAIL_FROM:-}
    WARDROSTER_IDLE_MINUTES: ${WARDROSTER_IDLE_MINUTES:-}
    WARDROSTER_RATE_LIMIT: ${WARDROSTER_RATE_LIMIT:-}

x-after-upgrade: &after-upgrade
  upgrade: { condition: service_completed_successfully }
  broker: { condition: service_healthy }

services:
  upgrade:
    <<: *wardroster
    command: [wardroster, upgrade]
    depends_on:
      database: { condition: service_healthy }

  web:
    <<: *wardroster
    command:
      - wardroster
      - serve
      - --host=0.0.0.0
      - --port=8000
      - --nurse-port=8001
      - --processes=${WARDROSTER_WEB_PROCESSES:-2}
    depends_on: *after-upgrade
    restart: unless-stopped
    ports:
      - ${WARDROSTER_BIND:-127.0.0.1}:8000:8000
      - ${WARDROSTER_NURSE_BIND:-127.0.0.1}:8001:8001
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - import http.client as h; c = h.HTTPConnection("127.0.0.1:8000"); c.request("GET", "/healthz"); exit(c.getresponse().status != 200)
      interval: 15s
      timeout: 10s
      start_period: 60s

  worker:
    <<: *wardroster
    command: [wardroster, worker]
    depends_on: *after-upgrade
    restart: unless-stopped
    scale: ${WARDROSTER_WORKERS:-1}
    # Pages come first when cores are short.
    cpu_shares: 128
    # Time to save the best roster and hand the solve back.
    stop_grace_period: 30s
    healthcheck:
      test: [CMD, wardroster, worker, --check]
      interval: 60s
      timeout: 30s
      start_period: 60s

  database:
    image: postgres:17
    restart: unless-stopped
    logging: *logging
    shm_size: 256mb
    # A failed statement's details would quote what somebody typed.
    command: [postgres, -c, log_error_verbosity=terse, -c, log_min_error_statement=panic]
    environment:
      POSTGRES_USER: wardroster
      POSTGRES_DB: wardroster
      POSTGRES_PASSWORD: ${WARDROSTER_DB_PASSWORD:?set it in .env}
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -p, "5432", -U, wardroster]
      interval: 5s
      retries: 20

  # It only wakes workers, so it keeps nothing.
  broker:
    image: redis:7
    restart: unless-stopped
    logging: *logging
    command: [redis-server, --save, ""]
    healthcheck:
      test: [CMD, redis-cli, -p, "6379", ping]
      interval: 5s
      retries: 20

volumes:
  data:
  database:
