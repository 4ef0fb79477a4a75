/* Stands in for SimpleBLE, the library under BrainFlow's Bluetooth LE drivers.
 *
 * The folder in $RADIO_FOLDER is the air. Its file "adapter" is there if the computer has one,
 * "on" if that is switched on, and "in-range" has a line for each device: address, name, firmware,
 * then its characteristics. A connection is a Unix socket named after the address. Commands go out
 * as they are. Notifications come in as 36 bytes of characteristic, a length byte, and the data.
 */
#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

typedef struct { char value[37]; } Uuid;
typedef struct { Uuid uuid; bool can[5]; size_t n_descriptors; Uuid descriptors[16]; } Characteristic;
typedef struct { Uuid uuid; size_t n_data; uint8_t data[27]; size_t n; Characteristic each[16]; } Service;
typedef struct { char address[40], name[40], firmware[8]; Service service; } Device;
typedef void Found(void *adapter, Device *, void *owner);
typedef void Notify(Device *, Uuid service, Uuid characteristic, const uint8_t *, size_t, void *owner);

static Found *found;
static void *owner;
static Notify *listeners[16];
static int link_socket = -1;

static const char *in_air(const char *name) {
    static __thread char path[108];
    snprintf(path, sizeof path, "%s/%s", getenv("RADIO_FOLDER"), name);
    return path;
}

static void *scan(void *adapter) {
    FILE *file = fopen(in_air("in-range"), "r");
    char line[1024], *rest;
    while (access(in_air("on"), F_OK) == 0 && fgets(line, sizeof line, file)) {
        Device *device = calloc(1, sizeof *device);
        strcpy(device->address, strtok_r(line, " \n", &rest));
        strcpy(device->name, strtok_r(NULL, " \n", &rest));
        strcpy(device->firmware, strtok_r(NULL, " \n", &rest));
        for (char *uuid; (uuid = strtok_r(NULL, " \n", &rest));) {
            Characteristic *characteristic = &device->service.each[device->service.n++];
            strcpy(characteristic->uuid.value, uuid);
            memset(characteristic->can, true, sizeof characteristic->can);
        }
        usleep(20000);
        if (link_socket >= 0) break;
        found(adapter, device, owner);
    }
    fclose(file);
    return NULL;
}

static void *receive(void *connected) {
    Device *device = connected;
    uint8_t head[37], data[256];
    while (recv(link_socket, head, 37, MSG_WAITALL) == 37 && recv(link_socket, data, head[36], MSG_WAITALL) > 0)
        for (size_t at = 0; at < device->service.n; at++) {
            Uuid uuid = device->service.each[at].uuid;
            if (listeners[at] && memcmp(uuid.value, head, 36) == 0)
                listeners[at](device, device->service.uuid, uuid, data, head[36], owner);
        }
    return NULL;
}

static int in_background(void *(*work)(void *), void *argument) {
    pthread_t thread;
    return pthread_create(&thread, NULL, work, argument);
}

size_t simpleble_adapter_get_count(void) { return access(in_air("adapter"), F_OK) == 0; }
bool simpleble_adapter_is_bluetooth_enabled(void) { return access(in_air("on"), F_OK) == 0; }
void *simpleble_adapter_get_handle(size_t index) { return &owner; }
int simpleble_adapter_set_callback_on_scan_found(void *adapter, Found *callback, void *board) {
    if (callback) found = callback, owner = board;
    return 0;
}
int simpleble_adapter_scan_start(void *adapter) { return in_background(scan, adapter); }

char *simpleble_peripheral_identifier(Device *device) { return strdup(device->name); }
char *simpleble_peripheral_address(Device *device) { return strdup(device->address); }
void simpleble_free(void *memory) { free(memory); }

int simpleble_peripheral_connect(Device *device) {
    struct sockaddr_un place = {AF_UNIX};
    strcpy(place.sun_path, in_air(device->address));
    link_socket = socket(AF_UNIX, SOCK_STREAM, 0);
    if (connect(link_socket, (struct sockaddr *)&place, sizeof place)) return 1;
    return in_background(receive, device);
}
int simpleble_peripheral_is_connected(Device *device, bool *is) { *is = link_socket >= 0; return 0; }
size_t simpleble_peripheral_services_count(Device *device) { return 1; }
int simpleble_peripheral_services_get(Device *device, size_t index, Service *service) {
    *service = device->service;
    return 0;
}
int simpleble_peripheral_notify(Device *device, Uuid service, Uuid uuid, Notify *callback, void *board) {
    for (size_t at = 0; at < device->service.n; at++)
        if (strcmp(device->service.each[at].uuid.value, uuid.value) == 0) listeners[at] = callback;
    return 0;
}
int simpleble_peripheral_unsubscribe(Device *device, Uuid service, Uuid uuid) {
    return simpleble_peripheral_notify(device, service, uuid, NULL, NULL);
}
int simpleble_peripheral_read(Device *device, Uuid service, Uuid uuid, uint8_t **data, size_t *size) {
    *data = (uint8_t *)strdup(device->firmware);
    *size = strlen(device->firmware);
    return 0;
}
int simpleble_peripheral_write_command(Device *device, Uuid service, Uuid uuid, uint8_t *data, size_t size) {
    return send(link_socket, data, size, MSG_NOSIGNAL) < 0;
}

#define DOES_NOTHING(name) int simpleble_##name() { return 0; }
DOES_NOTHING(adapter_set_callback_on_scan_start)
DOES_NOTHING(adapter_set_callback_on_scan_stop)
DOES_NOTHING(adapter_scan_stop)
DOES_NOTHING(adapter_release_handle)
DOES_NOTHING(peripheral_disconnect)
DOES_NOTHING(peripheral_release_handle)
