# byear with the demo's dictionary, for docker-compose.yml. That dictionary is under the GPL.
FROM python:3.11-slim
COPY . /src
RUN pip install --no-cache-dir /src && useradd --create-home byear
USER byear
WORKDIR /home/byear
RUN python /src/tools/fetch_dictionary.py dictionary.xml && index warm
EXPOSE 8000
