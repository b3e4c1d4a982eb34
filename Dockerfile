# The server, with the four default models. docs/deployment.md says how to build and run it.
FROM node:22-bookworm-slim AS build
RUN apt-get update && apt-get install -y --no-install-recommends cmake g++ make
WORKDIR /source
COPY . .
RUN npm run setup && npm run pack && rm -f tarballs/*-large-* tarballs/*-xl-*
WORKDIR /app
RUN echo '{}' >package.json && npm install --no-audit --no-fund /source/tarballs/*.tgz

FROM node:22-bookworm-slim
COPY --from=build /app /app
ENV PATH=/app/node_modules/.bin:$PATH NODE_ENV=production
USER node
WORKDIR /home/node
EXPOSE 8080
HEALTHCHECK --start-period=30s CMD ["node", "-e", "fetch('http://127.0.0.1:8080/health').then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["hondo"]
CMD ["serve", "--host", "0.0.0.0", "--port", "8080"]
