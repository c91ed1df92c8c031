FROM python:3.11-slim AS build
WORKDIR /source
COPY requirements.txt .
RUN python -m venv /opt/wardroster && /opt/wardroster/bin/pip install --no-cache-dir -r requirements.txt
COPY pyproject.toml .
COPY solver solver
COPY roster roster
COPY templates templates
COPY static static
RUN /opt/wardroster/bin/pip install --no-cache-dir --no-deps .

FROM python:3.11-slim
COPY --from=build /opt/wardroster /opt/wardroster
# The program belongs to root. Numba reads a cache only where it may also write.
RUN useradd --uid 10001 --create-home wardroster \
    && install -d -m 700 -o wardroster -g wardroster /data /var/cache/wardroster
ENV PATH=/opt/wardroster/bin:$PATH \
    PYTHONUNBUFFERED=1 \
    WARDROSTER_DATA_DIR=/data \
    NUMBA_CACHE_DIR=/var/cache/wardroster
USER 10001
WORKDIR /data
RUN python -m solver.search.warm_up
EXPOSE 8000 8001
CMD ["wardroster", "serve", "--host", "0.0.0.0"]
