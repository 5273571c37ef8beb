# shellcheck shell=bash
# What the tests need beside Node.

as_root() {
  if ((EUID == 0)); then "$@"; else sudo --non-interactive "$@"; fi
}

# Prints the folder of PostgreSQL's server programs, which Debian keeps off PATH.
postgres_programs() {
  local initdb
  initdb=$(command -v initdb || compgen -G '/usr/lib/postgresql/*/bin/initdb' | sort -V | tail -n 1) || return 1
  [[ -n $initdb ]] && dirname "$initdb"
}

install_system_packages() {
  local missing=()
  postgres_programs >/dev/null || missing+=(postgresql)
  local pair
  for pair in pgbouncer:pgbouncer pgrep:procps nginx:nginx oathtool:oathtool php:php-cli \
    openssl:openssl curl:curl python3:python3 xz:xz-utils; do
    command -v "${pair%:*}" >/dev/null || missing+=("${pair#*:}")
  done
  php -r 'exit(extension_loaded("dom") ? 0 : 1);' 2>/dev/null || missing+=(php-xml)
  php -r 'exit(extension_loaded("mbstring") ? 0 : 1);' 2>/dev/null || missing+=(php-mbstring)
  [[ -d /usr/share/simplesamlphp ]] || missing+=(simplesamlphp)
  compgen -G '/usr/share/fonts/*/noto/NotoSansCJK*' >/dev/null || missing+=(fonts-noto-cjk)
  [[ -n ${CHROMIUM_PATH:-} ]] || command -v chromium chromium-browser google-chrome >/dev/null || missing+=(chromium)
  ((${#missing[@]} > 0)) || return 0

  if ! command -v apt-get >/dev/null || ! as_root true; then
    echo "error: install these first, or run as root on Debian: ${missing[*]}" >&2
    return 1
  fi
  local before service status=0
  before=$(ls /etc/init.d)
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "${missing[@]}" </dev/null ||
    status=$?

  # Debian starts what it installs, now and at every boot. The tests start their own.
  for service in $(comm -13 <(echo "$before") <(ls /etc/init.d)); do
    as_root service "$service" stop >/dev/null 2>&1 || true
    as_root update-rc.d "$service" disable >/dev/null 2>&1 || true
  done
  return "$status"
}

# Runs a command with NEWEST_NODE naming the newest Node, which comes from conda-forge unless the variable is set.
with_newest_node() (
  if [[ -z ${NEWEST_NODE:-} ]]; then
    if ! command -v micromamba >/dev/null; then
      echo "error: install micromamba, or set NEWEST_NODE to the path of the newest Node." >&2
      exit 1
    fi
    folder=$(mktemp -d -t tenantry-ci-XXXXXX) || exit
    trap 'rm -rf "$folder"' EXIT
    micromamba create --yes --quiet --prefix "$folder/node" --channel conda-forge nodejs >/dev/null || exit
    export NEWEST_NODE=$folder/node/bin/node
  fi
  echo "Node $("$NEWEST_NODE" --version)"
  "$@"
)

# Runs a command with TEST_DATABASE_URL naming a PostgreSQL of its own, which ends with it.
with_postgres() (
  programs=$(postgres_programs) || exit
  folder=$(mktemp -d -t tenantry-ci-XXXXXX) || exit
  as_owner=()
  if ((EUID == 0)); then
    # PostgreSQL refuses to run as root.
    chown postgres "$folder" || exit
    as_owner=(runuser -u postgres --)
  fi
  run_program() (cd "$folder" && "${as_owner[@]}" "$programs/$1" --pgdata "$folder/data" "${@:2}" >/dev/null)
  trap 'run_program pg_ctl stop --mode immediate 2>/dev/null; rm -rf "$folder"' EXIT
  trap 'exit 130' INT TERM

  port=$(node -e 'const s = net.createServer().listen(0, "127.0.0.1", () => { console.log(`${s.address().port}`); s.close(); })')
  settings="-p $port -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off -c max_connections=300"
  run_program initdb --username postgres --auth trust --encoding UTF8 --no-locale --no-sync || exit
  if ! run_program pg_ctl start --wait --log "$folder/log" --options "$settings"; then
    cat "$folder/log" >&2
    exit 1
  fi
  TEST_DATABASE_URL="postgres://postgres@127.0.0.1:$port/postgres" "$@"
)
