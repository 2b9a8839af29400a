# The forms that the library is handed out in. None needs SDL.

.PHONY: library install-library

# The shared library exports the functions in the header, and nothing else.
PUBLIC_FUNCTIONS = sed -n '/^typedef/d; s/^[a-z].*[ *]\(ff_[a-z0-9_]*\)(.*/\1/p' include/flowfield.h
ifneq ($(MACOS),)
SHARED_LINK = libflowfield.dylib
SHARED_NAME = libflowfield.$(ABI).dylib
SHARED_FILE = libflowfield.$(VERSION).dylib
SHARED_FLAGS = -dynamiclib -install_name @rpath/$(SHARED_NAME) -exported_symbols_list $(BUILD)/exports
WRITE_EXPORTS = $(PUBLIC_FUNCTIONS) | sed 's/^/_/'
else
SHARED_LINK = libflowfield.so
SHARED_NAME = libflowfield.so.$(ABI)
SHARED_FILE = libflowfield.so.$(VERSION)
SHARED_FLAGS = -shared -Wl,-soname,$(SHARED_NAME) -Wl,--version-script,$(BUILD)/exports
WRITE_EXPORTS = { echo '{ global:'; $(PUBLIC_FUNCTIONS) | sed 's/$$/;/'; echo 'local: *; };'; }
endif

$(BUILD)/$(SHARED_FILE): $(LIBRARY_OBJECTS)
	@$(WRITE_EXPORTS) > $(BUILD)/exports
	$(call quietly,LD,$@)$(CC) $(CFLAGS) $(LDFLAGS) $(SHARED_FLAGS) $^ -pthread -lm -o $@

library: $(BUILD)/libflowfield.a $(BUILD)/$(SHARED_FILE)

INSTALLED_LIBRARY = include/flowfield.h lib/pkgconfig/flowfield.pc \
	$(addprefix lib/,libflowfield.a $(SHARED_FILE) $(SHARED_NAME) $(SHARED_LINK))

install-library: library
	install -d "$(ROOT)/include" "$(ROOT)/lib/pkgconfig"
	install -m 644 include/flowfield.h "$(ROOT)/include"
	install -m 644 $(BUILD)/libflowfield.a "$(ROOT)/lib"
	install -m 755 $(BUILD)/$(SHARED_FILE) "$(ROOT)/lib"
	ln -sf $(SHARED_FILE) "$(ROOT)/lib/$(SHARED_NAME)"
	ln -sf $(SHARED_NAME) "$(ROOT)/lib/$(SHARED_LINK)"
	@printf '%s\n' 'prefix=$(subst $(space),\ ,$(prefix))' 'libdir=$${prefix}/lib' \
		'includedir=$${prefix}/include' '' 'Name: flowfield' \
		'Description: Exact flow fields on a grid of costs' 'Version: $(VERSION)' \
		'Cflags: -I$${includedir}' 'Libs: -L$${libdir} -lflowfield' 'Libs.private: -pthread -lm' \
		> "$(ROOT)/lib/pkgconfig/flowfield.pc"
	@chmod 644 "$(ROOT)/lib/pkgconfig/flowfield.pc"
