"""The routes for accounts, deputies and the administrator."""

from django.urls import URLPattern, path

from roster.views import accounts, deputies
from roster.views.admin import accounts as admin_accounts
from roster.views.admin import events, queue, wards

_DEPUTIES = "wards/<int:ward_id>/settings/deputies"
_ACCOUNT = "admin/accounts/<int:user_id>"
_WARD = "admin/wards/<int:ward_id>"

urlpatterns: list[URLPattern] = [
    path("account/", accounts.change_password, name="account"),
    # Nurses need these two, and may reach nothing but /my/.
    path("my/session/", accounts.session, name="session"),
    path("my/set-password/<str:token>/", accounts.set_password, name="set-password"),
    path("join/<str:token>/", deputies.join, name="deputy-link"),
    path(f"{_DEPUTIES}/add/", deputies.add, name="add-deputy"),
    path(f"{_DEPUTIES}/invite/", deputies.invite, name="invite-deputy"),
    path(f"{_DEPUTIES}/<int:user_id>/remove/", deputies.remove, name="remove-deputy"),
    path("admin/wards/", wards.ward_list, name="admin-wards"),
    path(f"{_WARD}/", wards.ward_page, name="admin-ward"),
    path(f"{_WARD}/heads/<int:user_id>/remove/", wards.dismiss, name="admin-dismiss"),
    path("admin/accounts/", admin_accounts.account_list, name="admin-accounts"),
    path("admin/accounts/new/", admin_accounts.new_account, name="admin-new-account"),
    path(f"{_ACCOUNT}/", admin_accounts.account_page, name="admin-account"),
    path(f"{_ACCOUNT}/link/", admin_accounts.password_link, name="admin-password-link"),
    path(f"{_ACCOUNT}/sign-out/", admin_accounts.sign_out, name="admin-sign-out"),
    path(f"{_ACCOUNT}/close/", admin_accounts.close, name="admin-close"),
    path(f"{_ACCOUNT}/reopen/", admin_accounts.reopen, name="admin-reopen"),
    path("admin/queue/", queue.page, name="admin-queue"),
    path("admin/queue/<int:run_id>/stop/", queue.stop, name="admin-stop"),
    path("admin/events/", events.event_list, name="admin-events"),
]
