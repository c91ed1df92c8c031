"""Settings, from the environment. docs/running.md lists the variables."""

import os
import re
from ipaddress import IPv4Network, IPv6Network, ip_network
from pathlib import Path
from typing import Any

import dj_database_url
from django.utils.functional import lazy

from roster import data_dir
from solver.errors import InputError

_PACKAGE = Path(__file__).resolve().parent
# A wheel carries templates/ and static/ inside the package; a checkout has them beside it.
_ASSETS = _PACKAGE if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent
_HOST = r"([-.a-z0-9]+|\[[0-9a-f:]+\])"
_ENGINES = ("django.db.backends.sqlite3", "django.db.backends.postgresql")

DEMO = os.environ.get("WARDROSTER_DEMO") == "1"
DEBUG = os.environ.get("WARDROSTER_DEBUG") == "1"
DATA_DIR = Path(os.environ.get("WARDROSTER_DATA_DIR") or "~/.wardroster").expanduser().resolve()
if DEMO:
    DATA_DIR /= "demo"
# The demo must reach neither the real database nor the workers that serve it.
DATABASE_URL = "" if DEMO else os.environ.get("DATABASE_URL", "")
CELERY_BROKER_URL = "" if DEMO else os.environ.get("CELERY_BROKER_URL", "")
if CELERY_BROKER_URL and not re.match(r"(rediss?|redis\+socket)://", CELERY_BROKER_URL):
    raise InputError("CELERY_BROKER_URL: expected an address such as redis://HOST:6379/0")
MAIL_URL = "" if DEMO else os.environ.get("WARDROSTER_MAIL_URL", "")
MAIL_FROM = os.environ.get("WARDROSTER_MAIL_FROM", "")

SECRET_KEY = os.environ.get("WARDROSTER_SECRET_KEY") or lazy(data_dir.secret_key, str)(DATA_DIR)
HOSTS = os.environ.get("WARDROSTER_HOSTS", "").replace(",", " ").split()
if not all(re.fullmatch(rf"\*|{_HOST}", name.lower()) for name in HOSTS):
    raise InputError(
        "WARDROSTER_HOSTS: expected names with no http:// and no port, such as "
        "roster.example.org,10.0.0.7"
    )
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *HOSTS]


def _whole_number(name: str, usual: int, least: int, most: int) -> int:
    given = os.environ.get(name, "").strip() or str(usual)
    if not (re.fullmatch("[0-9]{1,9}", given) and least <= int(given) <= most):
        raise InputError(f"{name}: expected a whole number from {least} to {most}")
    return int(given)


def _proxies() -> list[IPv4Network | IPv6Network]:
    usual = "127.0.0.1,::1" if HTTPS else ""
    given = os.environ.get("WARDROSTER_TRUSTED_PROXIES") or usual
    try:
        return [ip_network(each, strict=False) for each in given.replace(",", " ").split()]
    except ValueError:
        raise InputError(
            "WARDROSTER_TRUSTED_PROXIES: expected addresses or networks, such as "
            "10.0.0.5,172.16.0.0/12"
        ) from None


IDLE_SECONDS = 60 * _whole_number("WARDROSTER_IDLE_MINUTES", 15, 2, 480)
RATE_LIMIT = _whole_number("WARDROSTER_RATE_LIMIT", 1200, 600, 1_000_000)
HTTPS = bool(_whole_number("WARDROSTER_HTTPS", 0, 0, 1))
PROXIES = _proxies()
if HTTPS:
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_REDIRECT_EXEMPT = ["^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
    LANGUAGE_COOKIE_SECURE = True
# With the prefix, a browser takes the cookie from this very host over HTTPS and from nowhere else.
_COOKIE_PREFIX = "__Host-" if HTTPS else ""
SESSION_COOKIE_NAME = f"{_COOKIE_PREFIX}sessionid"
CSRF_COOKIE_NAME = f"{_COOKIE_PREFIX}csrftoken"
LANGUAGE_COOKIE_NAME = f"{_COOKIE_PREFIX}django_language"
MARKS_COOKIE_NAME = f"{_COOKIE_PREFIX}known_browser"


def _public_url() -> str:
    given = os.environ.get("WARDROSTER_PUBLIC_URL", "").strip().rstrip("/").lower()
    if given and not re.fullmatch(rf"https?://{_HOST}(:\d{{1,5}})?", given):
        raise InputError(
            "WARDROSTER_PUBLIC_URL: expected an address with no path, such as "
            "https://roster.example.org"
        )
    return given


PUBLIC_URL = _public_url()
if PUBLIC_URL:
    ALLOWED_HOSTS.append(re.sub(r"^https?://|:\d+$", "", PUBLIC_URL))
    # A proxy in front may pass on neither the scheme nor the host that the browser used.
    CSRF_TRUSTED_ORIGINS = [PUBLIC_URL]


def _database() -> dict[str, Any]:
    database: dict[str, Any] = {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": DATA_DIR / "wardroster.sqlite3",
    }
    if DATABASE_URL:
        try:
            database = dict(dj_database_url.parse(DATABASE_URL))
        except ValueError:
            database = {}
    if database.get("ENGINE") not in _ENGINES or not database["NAME"]:
        # The address is left out of the message, as it may hold a password.
        raise InputError(
            "DATABASE_URL: expected an address such as postgres://USER:PASSWORD@HOST/NAME, "
            "with the password percent-encoded"
        )
    if database["ENGINE"].endswith("sqlite3"):
        # Writers queue up front instead of failing halfway, and readers never wait for them.
        database["OPTIONS"] = {
            "transaction_mode": "IMMEDIATE",
            "timeout": 20,
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA secure_delete=ON",
        }
    else:
        # Connections are kept between requests, and replaced when the server has restarted.
        database |= {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}
        database["OPTIONS"] = {"connect_timeout": 5} | database.get("OPTIONS", {})
    return database


DATABASES = {"default": _database()}
# It holds each ward's fairness totals for twelve months, which are slow to work out.
CACHES = {
    "default": {
        "BACKEND": "django.core.cache.backends.locmem.LocMemCache",
        "OPTIONS": {"MAX_ENTRIES": 20_000},
    }
}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

INSTALLED_APPS = [
    "roster",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django_htmx",
]
MIDDLEWARE = [
    "roster.middleware.headers.protective_headers",
    "roster.middleware.proxies.trusted_proxies",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "roster.views.trouble.RefusalMiddleware",
    "roster.views.access.SignInMiddleware",
    "roster.middleware.headers.no_store",
    "roster.middleware.rate.RateLimit",
    "roster.middleware.sign_ins.idle_sign_out",
    "roster.middleware.sign_ins.known_browsers",
]
ROOT_URLCONF = "roster.urls"
WSGI_APPLICATION = "roster.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [_ASSETS / "templates"],
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ]
        },
    }
]

STATIC_URL = "/static/"
STATICFILES_DIRS = [_ASSETS / "static"]
# Files are served from where they are installed, so there is no collectstatic step.
WHITENOISE_USE_FINDERS = True
WHITENOISE_ALLOW_ALL_ORIGINS = False

AUTH_USER_MODEL = "roster.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator"},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]
SESSION_EXPIRE_AT_BROWSER_CLOSE = True
SESSION_COOKIE_AGE = 12 * 3600
# In a cookie, a message would wait for whoever uses the computer next.
MESSAGE_STORAGE = "django.contrib.messages.storage.session.SessionStorage"
LOGIN_URL = "sign-in"
LOGIN_REDIRECT_URL = "wards"
LOGOUT_REDIRECT_URL = "sign-in"
if DEMO:
    # Browsers share cookies between ports, and the demo may run beside the real site.
    SESSION_COOKIE_NAME = f"{_COOKIE_PREFIX}demo_sessionid"

LANGUAGE_CODE = os.environ.get("WARDROSTER_LANGUAGE") or "en"
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LANGUAGES = [("en", "English"), ("ja", "日本語")]
if LANGUAGE_CODE not in dict(LANGUAGES):
    raise InputError(f"WARDROSTER_LANGUAGE: expected {' or '.join(dict(LANGUAGES))}")
LOCALE_PATHS = [_PACKAGE / "locale"]
TIME_ZONE = "UTC"
USE_TZ = True

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"()": "roster.logs.Formatter"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "ERROR"},
        # Its advice names a setting that can't be set. `trouble.bad_request` gives ours.
        "django.security.DisallowedHost": {"level": "CRITICAL"},
        "waitress.queue": {"level": "ERROR"},
    },
}
