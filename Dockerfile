FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN mvn --batch-mode --no-transfer-progress -Dquick -Prelease -DskipTests -Dmaven.test.skip -pl cli -am package \
 && mkdir /precut \
 && tar -xzf cli/target/precut-*[0-9T].tar.gz -C /precut --strip-components=1 \
 && sed -i 's/\r$//' /precut/precut

# Not Alpine: the native libraries of DL4J need glibc, and on arm64 also libgomp.
FROM eclipse-temurin:17-jre
RUN apt-get update \
 && apt-get install --yes --no-install-recommends libgomp1 \
 && rm -rf /var/lib/apt/lists/* \
 && useradd --create-home --uid 10001 precut \
 && mkdir /home/precut/.cache \
 && chown precut /home/precut/.cache
COPY --from=build /precut /opt/precut
USER precut
WORKDIR /home/precut
ENV PATH=/opt/precut:$PATH \
    PRECUT_HTTP_HOST=0.0.0.0
# Makes the launcher's class archive now, so that no container has to.
RUN precut --version
ENTRYPOINT ["precut"]
CMD ["--help"]
