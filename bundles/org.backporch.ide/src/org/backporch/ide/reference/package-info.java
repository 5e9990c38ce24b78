/** Makes the reference pages of the manual. */
package org.backporch.ide.reference;
